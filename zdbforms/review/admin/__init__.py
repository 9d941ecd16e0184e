"""The reviewer's desk in the Django admin."""

from django.contrib import admin

from zdbforms.review.admin.deliveries import DeliveryAdmin
from zdbforms.review.admin.queue import QueueAdmin
from zdbforms.review.models import Delivery, Submission

admin.site.register(Submission, QueueAdmin)
admin.site.register(Delivery, DeliveryAdmin)
